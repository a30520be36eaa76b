import fc from "fast-check";

fc.configureGlobal({ seed: 20141222 });

// Vitest sets MODE, which METAFONT would take for a printer's name when pdflatex needs a new Cyrillic font.
delete process.env.MODE;
