const NAMES = `
  ada apache asm astro awk bash bat batch c c# c++ cjs clj clojure cmake cmd cobol coffee conf console cpp cs csharp css
  csv cuda dart diff docker dockerfile dotenv elisp elixir elm env erlang ex fish fortran fsharp gdscript gherkin glsl go
  golang gradle graphql groovy h haskell hcl hs html http ini java javascript jinja js json json5 jsonc jsx julia kotlin
  kt latex less lisp log lua make makefile markdown matlab md mermaid mjs mysql nginx nim nix objc objective-c ocaml
  pascal patch perl php pl plain plaintext plsql postgres postgresql powershell prolog properties proto protobuf ps1
  psql pwsh py pycon python python3 r racket rb regex rs rst ruby rust sass scala scheme scss sh shell solidity sql
  sqlite svelte svg swift tcl terraform tex text tf toml ts tsx txt typescript vb vba verilog vhdl vim vue wasm xml yaml
  yml zig zsh`;

const LANGUAGES = new Set(NAMES.trim().split(/\s+/));

/** Whether a word after a fence labels the code, and is not its first line. */
export function isLanguage(word: string): boolean {
  return LANGUAGES.has(word.toLowerCase());
}
