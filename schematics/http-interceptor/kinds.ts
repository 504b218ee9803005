const KINDS = ['loading', 'error', 'auth', 'cache', 'circuit-breaker', 'retry'] as const;

export type Kind = (typeof KINDS)[number];

const WORDS: Record<Kind, RegExp> = {
  loading: /^(loading|loader|spinner|busy|progress)$/,
  error: /^(errors?|failures?)$/,
  auth: /^(o?auth|authentication|authori[sz]ation|bearer|jwt|token)$/,
  cache: /^cach(e|ed|ing)$/,
  'circuit-breaker': /^(circuit|breaker)$/,
  retry: /^(retry|retries|backoff)$/,
};

/** The kind that the first telling word of a kebab-case name stands for. */
export function kindInName(name: string): Kind | undefined {
  return name.split('-').flatMap((word) => KINDS.filter((kind) => WORDS[kind].test(word)))[0];
}
