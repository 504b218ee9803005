/** Models in the shapes that people and OpenAPI generators write. */
export const MODELS = {
  '/src/app/book.ts': `export interface Stored<Id> {
  readonly id: Id;
  readonly createdAt: Date;
}

export interface Author {
  name: string;
}

export enum Genre {
  Crime = 'CRIME',
  ScienceFiction = 'SCI_FI',
}

export type Format = 'paperback' | 'hard-cover';

export interface Book extends Stored<number> {
  title: string;
  subtitle?: string;
  pages: number | null;
  inPrint: boolean;
  format: Format;
  genre: Genre;
  rating?: 1 | 2 | 3;
  /** @format date */
  published: string | null;
  tags: string[];
  author: Author;
}
`,
  '/src/app/api/index.ts': `export * from './pet';\n`,
  '/src/app/api/pet.ts': `export interface Pet {
  id?: number;
  name: string;
  status?: Pet.StatusEnum;
  size?: Pet.Size;
}
export namespace Pet {
  export const StatusEnum = { Available: 'available', Sold: 'sold' } as const;
  export type StatusEnum = (typeof StatusEnum)[keyof typeof StatusEnum];
  export enum Size {
    Small = 'S',
    Large = 'L',
  }
}
`,
  '/src/app/api/schema.ts': `export interface components {
  schemas: {
    Order: {
      readonly orderId: string & { brand?: 'Order' };
      /** Format: date-time */
      shipDate?: string;
      quantity: number;
    };
    Page: Omit<{ readonly slug: string; readonly heading: string; readonly html: string }, 'html'>;
  };
}
`,
};
