import { adaptor } from './adaptor';
import { auto } from './auto';
import { contextual } from './contextual';
import type { Model } from './model';

export type ModelName = 'auto' | 'contextual' | 'adaptor';

export const MODELS: Record<ModelName, Model> = {
  auto,
  contextual,
  adaptor,
};
