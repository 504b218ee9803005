import { describeEveryGenerator } from './support/every-generator.mjs';

describeEveryGenerator(20, 'Jasmine, zone.js and ESLint 9', 9);
