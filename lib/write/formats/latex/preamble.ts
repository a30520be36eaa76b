const PACKAGES: [neededFor: string, lines: string][] = [
  // Latin Modern has no Cyrillic letters.
  ["{T2A}", "\\DeclareFontFamilySubstitution{T2A}{lmr}{cmr}"],
  ["\\textit", "\\usepackage{amsmath}"],
  ["\\toprule", "\\usepackage{booktabs}"],
  ["\\arraybackslash", "\\usepackage{array}"],
  ["\\begin{longtable}", "\\usepackage{longtable}"],
  ["\\begin{tikzpicture}", "\\usepackage{tikz}"],
  ["axis}", "\\usepackage{pgfplots}\n\\pgfplotsset{compat=1.16}"],
];

/** The lines that must stand before `\begin{document}` for this body to compile. */
export function latexPreamble(body: string): string {
  return [
    `\\usepackage[${body.includes("{T2A}") ? "T2A," : ""}T1]{fontenc}`,
    "\\usepackage[utf8]{inputenc}",
    "\\usepackage{lmodern}",
    ...PACKAGES.filter(([command]) => body.includes(command)).map(([, lines]) => lines),
  ].join("\n");
}
