// Names that examples use without declaring them.
declare const endpoint: string;
declare const token: string;
declare const password: string;
type Card = import("./src/index.js").Card;
type Tune = import("./src/index.js").Tune;
type Paragraph = import("./src/index.js").Paragraph;
type AnyAnimal = import("./src/index.js").AnyAnimal;
declare const contract: import("soapstone").Contract;
