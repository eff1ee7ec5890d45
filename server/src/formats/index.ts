import { bitext } from './bitext';
import { conllu } from './conllu';
import { elan } from './elan';
import { flex } from './flex';
import type { Format } from './format';
import { morfessor, morfessorModel } from './morfessor';
import { morphoChallenge } from './morpho-challenge';
import { plain } from './plain';
import { seg } from './seg';
import { sigmorphon } from './sigmorphon';
import { table } from './table';
import { toolbox } from './toolbox';
import { TREE_FORMATS } from './trees';
import { wordList } from './word-list';
import { words } from './words';

/** Formats that nothing else resembles, so that a file of any name can be taken into a corpus by them. */
const UNMISTAKABLE: readonly Format[] = [flex, elan, conllu, toolbox, ...TREE_FORMATS];

/** The first format that recognises a file reads it. */
const FORMATS: readonly Format[] = [
  seg,
  ...UNMISTAKABLE,
  bitext,
  sigmorphon,
  morphoChallenge,
  morfessorModel,
  table,
  words,
  morfessor,
  wordList,
];

export function detectFormat(name: string, lines: readonly string[], fallback: Format = plain): Format {
  return FORMATS.find((format) => format.recognises(name, lines)) ?? fallback;
}

export function isAnnotatedText(name: string, lines: readonly string[]): boolean {
  return UNMISTAKABLE.some((format) => format.recognises(name, lines));
}
