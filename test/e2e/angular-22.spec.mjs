import { describeEveryGenerator } from './support/every-generator.mjs';

describeEveryGenerator(22, 'Vitest and ESLint 10', 10);
