import e2e from './e2e.config.mjs';

export default { ...e2e, spec_files: ['matrix/**/*.spec.mjs'] };
