/**
 * An invented language. `b` “in” and `h` “the” are clitics, and `h` is not written after `b`. So `bsal` is
 * “onion” after a verb that takes an object, and “in (the) shade” after one that does not.
 */
const object = (subject, noun) =>
  `${subject} eats ${noun} .\t1 1 1 1\t(TOP (S (NP (PRO ${subject})) (VP (VT eats) (NP (N ${noun}))) (DOT .)))`;
const place = (subject, noun) =>
  `${subject} sits b${noun} .\t1 1 2 1\t(TOP (S (NP (PRO ${subject})) (VP (VI sits) (PP (P b) (NP (N ${noun})))) (DOT .)))`;
const hidden = (noun) =>
  `she hides b${noun} .\t1 1 3 1\t(TOP (S (NP (PRO she)) (VP (VH hides) (DP (P b) (H h) (N ${noun}))) (DOT .)))`;

export const ALIGNED = [
  ...['bsal', 'lexem', 'tapu', 'gezer'].map((noun) => object('she', noun)),
  object('he', 'bsal'),
  ...['sal', 'gan', 'kfar', 'xeder'].map((noun) => place('he', noun)),
  ...['yaar', 'mara'].map(hidden),
].join('\n');

export const PENN = `( (IP-MAT (NP-SBJ (N-N hest$-hestur) (D-N $urinn-hinn))
	  (CODE {COM:dash})
	  (VBDI svaf-sofa)
	  (CP-ADV (WADVP-1 0)
		  (C 0)
		  (IP-SUB (ADVP *T*-1)
			  (NP-SBJ-2 (NPR-N Anna<dash/>Lísa-annalísa))
			  (VBDI sá-sjá)
			  (NP-OB1 (N-A bát$-bátur)
				  (D-A $inn-hinn))))
	  (. .-.)) (ID SAGA,.1))

( (IP-MAT (NP-SBJ *con*)
	  (VBDI hló-hlæja)) (ID SAGA,.2))
`;

/** Each row is a number, a form, a tag and a head. */
export function dependencies(...sentences) {
  const row = (text) => {
    const [id, form, tag = '_', head = '_'] = text.split(' ');
    return [id, form, '_', tag, '_', '_', head, '_', '_', '_'].join('\t');
  };
  return sentences.map((sentence) => `${sentence.split(', ').map(row).join('\n')}\n\n`).join('');
}

export const CONLLU = dependencies(
  ...['bsal', 'tapu', 'gezer'].map((noun) => `1 she PRON 2, 2 eats VERB 0, 3 ${noun} NOUN 2`),
  ...['sal', 'gan', 'kfar'].map(
    (noun) => `1 he PRON 2, 2 sits AUX 0, 3-4 b${noun}, 3 b ADP 4, 4 ${noun} NOUN 2`,
  ),
);
