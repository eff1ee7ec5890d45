import {
  NotificationType,
  RequestType,
  type Location,
  type Position,
  type Range,
} from 'vscode-languageserver-protocol';

/** The file that makes its folder a corpus. */
export const CONFIG_NAME = 'morphseam.json';

export interface InitializationOptions {
  /** A folder for trained models. Without one, every start trains afresh. */
  readonly storagePath?: string;
  /**
   * The client paints marks, shows the status, saves on request and has the `typeAnalysis` command.
   * Any other client gets inlay hints for marks, and types an analysis by renaming the word.
   */
  readonly ownInterface?: boolean;
  /** Whose gold file new decisions go to. It can change later, as the setting `morphseam.annotator`. */
  readonly annotator?: string;
}

export type MarkState = 'decided' | 'confident' | 'doubtful';

/** One word on screen. Columns count UTF-16 code units. */
export interface Mark {
  readonly line: number;
  readonly start: number;
  readonly end: number;
  readonly boundaries: readonly number[];
  readonly state: MarkState;
}

export interface MarksParams {
  readonly uri: string;
  readonly ranges: readonly Range[];
}

export interface MarksResult {
  /** The version of the document that the marks fit. */
  readonly version: number;
  readonly marks: readonly Mark[];
}

/** Answers null for a document that is in no corpus. */
export const MarksRequest = new RequestType<MarksParams, MarksResult | null, void>('morphseam/marks');

/** Marks that the client holds for the corpus in this folder may be out of date. */
export const MarksChangedNotification = new NotificationType<{ root: string }>('morphseam/marksChanged');

export interface Status {
  /** The URI of the corpus folder. */
  readonly root: string;
  readonly state: 'reading' | 'empty' | 'training' | 'ready' | 'stopped' | 'failed' | 'closed';
  /** While training, from 0 to 100. */
  readonly percent?: number;
  /** Why training failed. */
  readonly cause?: string;
  readonly files: number;
  readonly words: number;
  readonly types: number;
  readonly decidedTypes: number;
}

export const StatusNotification = new NotificationType<Status>('morphseam/status');

/** Sent before the server writes a gold file that is open with unsaved changes, and after it edits a corpus file. */
export const SaveRequest = new RequestType<{ uri: string }, boolean, void>('morphseam/save');

/** A decision holds for every occurrence of its word, or for one. */
export type Scope = 'all' | 'here';

export interface WordTarget {
  readonly uri: string;
  readonly position: Position;
  /** The word type that is expected there. If the text has moved since, nothing is decided. */
  readonly word?: string;
  readonly scope?: Scope;
}

export interface DecideArguments extends WordTarget {
  /** As in a gold file's second column; `?` withdraws the decision. Without it, what is shown is accepted. */
  readonly analysis?: string;
}

/** Names a corpus by its folder or by any file in it. Where only one is open, it may be left out. */
export interface CorpusTarget {
  readonly uri?: string;
}

/** The result of every server command. */
export interface Outcome {
  readonly done: boolean;
  /** What was done, or why not. */
  readonly message: string;
}

/** For `workspace/executeCommand`, each with one argument. */
export const ServerCommand = {
  /** DecideArguments */
  decide: 'morphseam.server.decide',
  /** WordTarget: dismisses the call for a second look at the word's decision. */
  confirm: 'morphseam.server.confirm',
  /** WordTarget. Those that move the cursor do so by `window/showDocument`. */
  acceptAndNext: 'morphseam.server.acceptAndNext',
  skip: 'morphseam.server.skip',
  toggleBoundary: 'morphseam.server.toggleBoundary',
  /** StretchTarget */
  acceptStretch: 'morphseam.server.acceptStretch',
  /** WordsArguments */
  decideWords: 'morphseam.server.decideWords',
  /** ClassArguments */
  nameClass: 'morphseam.server.nameClass',
  /** AssignArguments */
  assignClass: 'morphseam.server.assignClass',
  /** DisputeArguments */
  adjudicate: 'morphseam.server.adjudicate',
  /** CorpusTarget. With `stay: true`, undo and redo leave the cursor where it is. */
  startBlindTest: 'morphseam.server.startBlindTest',
  merge: 'morphseam.server.merge',
  nextWord: 'morphseam.server.nextWord',
  undo: 'morphseam.server.undo',
  redo: 'morphseam.server.redo',
  retrain: 'morphseam.server.retrain',
  stopTraining: 'morphseam.server.stopTraining',
  /** ImportArguments */
  import: 'morphseam.server.import',
  /** ExportArguments */
  export: 'morphseam.server.export',
  /** TierArguments */
  chooseTier: 'morphseam.server.chooseTier',
} as const;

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

/** The client command that asks for an analysis. Its argument is a WordTarget. */
export const TYPE_ANALYSIS = 'morphseam.typeAnalysis';

export interface DraftResult {
  readonly word: string;
  /** The analysis that is shown now, for the annotator to edit. */
  readonly analysis: string;
  readonly occurrences: number;
  /** What is wrong with `typed`, and what is only unusual about it. */
  readonly error?: string;
  readonly warning?: string;
}

/** Prepares the typing of an analysis, and checks what has been typed so far. Null where there is no word. */
export const DraftRequest = new RequestType<WordTarget & { typed?: string }, DraftResult | null, void>(
  'morphseam/draft',
);

export interface StretchTarget extends CorpusTarget {
  readonly uri: string;
  /** An empty range means the sentence that it is in. */
  readonly range: Range;
}

/** Decisions for word types, wherever they stand. Together they are one step to undo. */
export interface WordsArguments extends CorpusTarget {
  /** Each with an analysis as in a gold file's second column, or else with its plain morphs. */
  readonly words: readonly {
    readonly word: string;
    readonly analysis?: string;
    readonly morphs?: readonly string[];
  }[];
  /** They are recorded as accepted in bulk, and none replaces a decision. */
  readonly inBulk?: boolean;
}

export interface Proposed {
  readonly word: string;
  readonly analysis: string;
  /** Its probability and count, and what it was before. */
  readonly detail: string;
}

/** Guesses to preview: all that are at least `least` sure, from 0 to 1, or else those that the last correction changed. */
export const ProposalsRequest = new RequestType<
  CorpusTarget & { least?: number },
  { title: string; proposals: Proposed[] },
  void
>('morphseam/proposals');

/** One word to review. `cuts` count letters. */
export interface Card {
  readonly word: string;
  readonly letters: readonly string[];
  readonly isRightToLeft: boolean;
  /** A word of the blind test has no suggestions. */
  readonly isBlind: boolean;
  /** Those of its decision, or else of the best suggestion. */
  readonly cuts: readonly number[];
  readonly suggestions: readonly {
    readonly cuts: readonly number[];
    readonly analysis: string;
    readonly share: string;
  }[];
  readonly sentences: readonly { readonly before: string; readonly word: string; readonly after: string }[];
  readonly note: string;
}

export interface Review {
  /** The corpus that was meant. */
  readonly root?: string;
  readonly card?: Card;
  /** Why there is no card. */
  readonly message?: string;
}

/** The card for `word`, or for the word whose decision was just `undone`, or else for the next word that is not in `skipped`. */
export const ReviewRequest = new RequestType<
  CorpusTarget & { word?: string; undone?: boolean; skipped?: readonly string[] },
  Review,
  void
>('morphseam/review');

export type ViewName = 'queue' | 'morphs' | 'classes' | 'disagreements';

export interface ViewNode {
  readonly id: string;
  readonly label: string;
  readonly description?: string;
  readonly tooltip?: string;
  /** A codicon's name. */
  readonly icon?: string;
  /** What a click does: a command and its one argument. */
  readonly action?: { readonly command: string; readonly argument: object };
  readonly children?: readonly ViewNode[];
}

/** The rows of a side bar view, and a line to show above them. */
export const ViewRequest = new RequestType<
  CorpusTarget & { view: ViewName },
  { nodes: ViewNode[]; message?: string },
  void
>('morphseam/view');

export interface Progress {
  /** What to do next, where there is nothing to show yet. */
  readonly message?: string;
  readonly types: readonly [decided: number, all: number];
  readonly tokens: readonly [decided: number, all: number];
  /** Whether each of the latest suggestions was right, the oldest first. */
  readonly outcomes: readonly boolean[];
  readonly test: {
    readonly waiting: number;
    readonly scored: number;
    readonly right: number;
    readonly interval?: readonly [number, number];
  };
}

export const ProgressRequest = new RequestType<CorpusTarget, Progress | null, void>('morphseam/progress');

/** A morph: the one at a position, or one by name. */
export type MorphTarget =
  WordTarget | (CorpusTarget & { readonly form: string; readonly role: 'prefix' | 'stem' | 'suffix' });

export const MorphReferencesRequest = new RequestType<MorphTarget, Location[], void>(
  'morphseam/morphReferences',
);

export interface ClassArguments extends CorpusTarget {
  /** From 0. */
  readonly index: number;
  /** Empty to take the name away. */
  readonly name: string;
}

export interface AssignArguments extends WordTarget {
  /** Of the word's class. Empty to withdraw it. */
  readonly name: string;
}

export interface ClassChoice extends WordTarget {
  /** The names in use, the likeliest for this word first. */
  readonly names: readonly string[];
}

export interface DisputeArguments extends CorpusTarget {
  /** The `id` of its row in the disagreements view. */
  readonly id: string;
  readonly analysis: string;
}

/** The argument of the client's `adjudicate` command. */
export interface Dispute extends CorpusTarget {
  readonly id: string;
  readonly word: string;
  readonly options: readonly { readonly analysis: string; readonly by: string }[];
}

/** Commands of our own client that the server puts into quick-fixes and views. */
export const ClientCommand = {
  /** CorpusTarget with an optional `word` */
  review: 'morphseam.review',
  /** MorphTarget */
  findMorph: 'morphseam.findMorph',
  /** CorpusTarget */
  correctSimilar: 'morphseam.correctSimilar',
  /** ClassArguments, with the present name */
  nameClass: 'morphseam.nameClass',
  /** ClassChoice */
  assignClass: 'morphseam.assignClass',
  /** Dispute */
  adjudicate: 'morphseam.adjudicate',
} as const;
