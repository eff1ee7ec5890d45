import type { Orthography } from '../text/orthography';
import { span } from '../text/tokenize';
import { analysisOfForms, formatAnalysis, respell, spellingOf, type Analysis } from './analysis';
import {
  joinTokens,
  mostLines,
  tokenOf,
  touches,
  translated,
  type Format,
  type LineEdit,
  type ReadContext,
  type Sentence,
  type Token,
  type WrittenAnalysis,
} from './format';
import { hasGlosses, inheritGlosses } from './glosses';
import { analysisOfPieces, glossLineOf } from './pieces';

interface Row {
  readonly line: number;
  readonly columns: readonly string[];
}

const ID = /^\s*(\d+)(?:-(\d+)|(\.\d+))?$/;
const [FORM, UPOS, MISC, COLUMNS] = [1, 3, 9, 10];
const GUESS = 'MSegStatus=Guess';

/** Universal Dependencies. A multiword token is one word, with its syntactic words as clitics. */
export const conllu: Format = {
  id: 'conllu',
  label: 'CoNLL-U',
  kind: 'text',
  recognises: (name, lines) =>
    /\.conllu$/i.test(name) || mostLines(lines, (line) => /^\s*\d[-.\d]*(\t[^\t]*){9}/.test(line)),
  *read(lines, context, from = 0, to = lines.length) {
    let line = Math.max(0, Math.min(from, lines.length - 1));
    while (line > 0 && lines[line].trim() !== '' && lines[line - 1].trim() !== '') line--;
    for (; line < Math.min(to, lines.length); line++) {
      const rows: Row[] = [];
      let translation: string | undefined;
      for (; line < lines.length && lines[line].trim() !== ''; line++) {
        if (lines[line].trimStart().startsWith('#')) {
          translation ??= translationIn(lines[line], context.settings?.translation);
          continue;
        }
        const columns = lines[line].trimEnd().split('\t');
        if (columns.length === COLUMNS && ID.test(columns[0])) rows.push({ line, columns });
        else {
          const found =
            columns.length === COLUMNS ? `“${columns[0]}” is no number` : `found ${columns.length}`;
          context.report({
            line,
            severity: 'error',
            message: `Expected ten columns with tabs between, the first a word’s number, but ${found}.`,
          });
        }
      }
      const sentence = readSentence(rows, context);
      if (sentence.length > 0) yield translated(sentence, translation);
    }
  },
  writeWord: editMisc,
};

export function* conlluLines(
  name: string,
  sentences: Iterable<Sentence>,
  orthography: Orthography,
): Generator<string> {
  let number = 0;
  for (const sentence of sentences) {
    yield `# sent_id = ${name.replace(/[\s/]/g, '_')}-${++number}`;
    yield `# text = ${joinTokens(sentence)}`;
    for (const [i, token] of sentence.entries()) {
      const misc = [
        ...(token.written ? attributesOf(token, token.written, orthography) : []),
        ...(touches(token, sentence[i + 1]) ? ['SpaceAfter=No'] : []),
      ];
      yield [i + 1, token.text, '_', '_', '_', '_', '_', '_', '_', misc.join('|') || '_'].join('\t');
    }
    yield '';
  }
}

/** A CoNLL-U file as it is, but for `MSeg` on the words whose analysis it does not have yet. */
export function updatedConllu(
  lines: readonly string[],
  sentences: Iterable<Sentence>,
  orthography: Orthography,
): string[] {
  const updated = [...lines];
  for (const sentence of sentences) {
    for (const token of sentence.filter(({ isWord }) => isWord)) {
      const line = lines[token.line];
      // A guess that the file has is dropped when only decisions are wanted.
      if (!token.written && !line.includes(GUESS)) continue;
      const { start, end, text } = editMisc(token, token.written, orthography, line);
      updated[token.line] = line.slice(0, start) + text + line.slice(end);
    }
  }
  while (updated.at(-1)?.trim() === '') updated.pop();
  return [...updated, ''];
}

/** Changes `MSeg` where it stands, and what depends on it. Every other attribute stays, in its order. */
function editMisc(
  token: Token,
  written: WrittenAnalysis | undefined,
  orthography: Orthography,
  line: string,
): LineEdit {
  const columns = line.trimEnd().split('\t');
  const misc = columns[MISC];
  const earlier = writtenIn(columns)?.analysis ?? [];
  const analysis = written && inheritGlosses(respell(written.analysis, token.text, orthography), [earlier]);
  const fresh = analysis ? attributesOf(token, { ...written, analysis }, orthography) : [];
  // Glosses that do not go morph by morph cannot be carried over, and are not ours to delete.
  const keepsGloss =
    analysis &&
    (!hasGlosses(analysis) || glossLineOf(analysis) === glossLineOf(earlier)) &&
    (!hasGlosses(earlier) || formatAnalysis(analysis) === formatAnalysis(earlier));
  const keyOf = (attribute: string): string => attribute.split('=')[0];
  const attributes = (misc === '_' ? [] : misc.split('|')).flatMap((attribute) => {
    if (!/^(MSeg|MGloss|MSegStatus)=/.test(attribute)) return [attribute];
    const at = fresh.findIndex((other) => keyOf(other) === keyOf(attribute));
    const replacement = at < 0 ? [] : fresh.splice(at, 1);
    return keepsGloss && keyOf(attribute) === 'MGloss' ? [attribute] : replacement;
  });
  const start = columns.slice(0, MISC).join('\t').length + 1;
  return { start, end: start + misc.length, text: [...attributes, ...fresh].join('|') || '_' };
}

function attributesOf(
  { text }: Token,
  { analysis, checked }: WrittenAnalysis,
  orthography: Orthography,
): string[] {
  // A bar would end the attribute, so CoNLL-U writes it as \p.
  const notation = formatAnalysis(respell(analysis, text, orthography)).replaceAll('\\|', '\\p');
  return [
    `MSeg=${notation}`,
    ...(hasGlosses(analysis) ? [`MGloss=${glossLineOf(analysis)}`] : []),
    ...(checked ? [] : [GUESS]),
  ];
}

/** `# text_en = …`, `# text[en] = …` or `# translation = …`, in the language asked for if there is one. */
function translationIn(comment: string, language: string | undefined): string | undefined {
  const found = /^\s*#\s*(?:text[_[]([a-z]{2,3})\]?|translation(?:_([a-z]{2,3}))?)\s*=(.*)/.exec(comment);
  return found && (language === undefined || language === (found[1] ?? found[2])) ? found[3] : undefined;
}

function readSentence(rows: readonly Row[], { orthography, settings }: ReadContext): Token[] {
  const tokens: Token[] = [];
  // An empty node, such as 5.1, is not in the text.
  const spoken = rows.filter(({ columns }) => !columns[0].includes('.'));
  for (let i = 0; i < spoken.length; i++) {
    const { line, columns } = spoken[i];
    const last = Number(ID.exec(columns[0])?.[2] ?? -1);
    const parts: (readonly string[])[] = [];
    while (Number(spoken[i + 1]?.columns[0]) <= last) parts.push(spoken[++i].columns);
    const whole = settings?.unsplitIsChecked
      ? { analysis: analysisOfForms([columns[FORM]]), checked: true }
      : undefined;
    const written = writtenIn(columns) ?? (parts.length > 0 ? joined(parts, columns[FORM]) : whole);
    const tag = (parts.length > 0 ? parts : [columns]).map((part) => part[UPOS]).join('+');
    const place = span(columns[FORM], columns[0].length + 1);
    const { start, end, text, isWord, word } = tokenOf(place, line, orthography);
    // Field by field, since spreading an object takes several times as long.
    tokens.push({
      start,
      end,
      text,
      isWord,
      line,
      word,
      written: isWord ? written : undefined,
      tag: /[^_+]/.test(tag) ? tag : undefined,
      isJoined: columns[MISC].split('|').includes('SpaceAfter=No'),
    });
  }
  return tokens;
}

function writtenIn(columns: readonly string[]): WrittenAnalysis | undefined {
  const attributes = columns[MISC].split('|');
  const valueOf = (key: string): string | undefined =>
    attributes.find((each) => each.startsWith(`${key}=`))?.slice(key.length + 1);
  const text = valueOf('MSeg')?.replaceAll('\\p', '\\|');
  if (text === undefined || text === '_' || text.includes('\uFFFD')) return undefined;
  const analysis = analysisOfPieces([{ text, gloss: valueOf('MGloss') }], columns[FORM]);
  return analysis.length > 0 ? { analysis, checked: !attributes.includes(GUESS) } : undefined;
}

function joined(parts: readonly (readonly string[])[], word: string): WrittenAnalysis | undefined {
  const written = parts.map(writtenIn);
  const analysis: Analysis = parts.flatMap((part, p) => {
    // Some treebanks mark with underscores the side on which a word is attached.
    const form = word.includes('_') ? part[FORM] : part[FORM].replace(/^_|_$/g, '');
    return (written[p]?.analysis ?? analysisOfForms([form])).map((morph, m) =>
      p > 0 && m === 0 && morph.link === '' ? { ...morph, link: '=' as const } : morph,
    );
  });
  const isWhole = analysis.length > 1 && !/^_*$|\uFFFD/.test(spellingOf(analysis));
  return isWhole ? { analysis, checked: written.every((each) => each?.checked ?? true) } : undefined;
}
