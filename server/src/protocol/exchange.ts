import type { CorpusTarget } from './commands';

/** What can be written: a name for people, and the usual ending of its files. */
export const EXPORT_FORMATS = {
  words: ['Words with their morphs', 'txt'],
  csv: ['CSV, for a spreadsheet', 'csv'],
  tsv: ['TSV, for a spreadsheet', 'tsv'],
  seg: ['Segmented text', 'seg'],
  conllu: ['CoNLL-U', 'conllu'],
  toolbox: ['Toolbox', 'txt'],
  flextext: ['FLEx', 'flextext'],
  igt: ['SIGMORPHON 2023 interlinear text', 'txt'],
  sigmorphon: ['SIGMORPHON 2022 words', 'tsv'],
  'sigmorphon-sentences': ['SIGMORPHON 2022 sentences', 'tsv'],
  morfessor: ['Morfessor annotations', 'txt'],
  'morfessor-model': ['Morfessor 1.0 model', 'txt'],
  'morpho-challenge-2005': ['Morpho Challenge 2005', 'txt'],
  'morpho-challenge-2010': ['Morpho Challenge 2010', 'txt'],
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

export interface ImportArguments extends CorpusTarget {
  /** The URI of the file to read. */
  readonly source: string;
}

export interface ExportArguments extends CorpusTarget {
  /** The URI of the file to write. */
  readonly target: string;
  readonly format: ExportFormat;
  /** Also write the model's suggestions, marked as guesses. */
  readonly guesses?: boolean;
}

/** Names the marker or tier that holds the text or the morphs of the file at `uri`. */
export interface TierArguments {
  readonly uri: string;
  readonly setting: 'text' | 'morphs';
  readonly tier: string;
}
