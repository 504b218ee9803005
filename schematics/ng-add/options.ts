export type Preset = 'recommended' | 'type-checked' | 'strict';

export interface NgAddOptions {
  readonly project?: string;
  readonly preset: Preset;
  readonly baseline?: boolean;
}
