import { describeEveryGenerator } from './support/every-generator.mjs';

describeEveryGenerator(21, 'Vitest and ESLint 10', 10);
