// The grammar, run by the engine that VS Code uses and over the Rust grammar that it has.

const assert = require("node:assert");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const FILES = {
  "source.parsegen": path.join(__dirname, "../syntaxes/parsegen.tmLanguage.json"),
  "source.rust": require.resolve("tm-grammars/grammars/rust.json"),
};

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async (scope) => JSON.parse(fs.readFileSync(FILES[scope], "utf8")),
});

/** Each token, with its scopes as one string. */
async function tokens(text) {
  const grammar = await registry.loadGrammar("source.parsegen");
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scopes: scopes.join(" "),
      startsLine: startIndex === 0,
      line,
    }));
  });
}

test("each part has its scope, and Rust ends where it should", async () => {
  const all = await tokens(String.raw`
%{ const LIMIT: char = '}'; %}
%token <Vec<&'input str>> NUM r#"{DIGIT}"\"# // why
%mode inner { %skip r" " { while x { } } }
%%
first -> Option<a::B>
    : NUM[named] '{' { fn f() { "}" } if $named { @1 } } after
    | second < $$ = $1 > match x {} >
    ;
second : ;
%%
struct End;`);
  const expected = {
    const: /embedded\.rust.*\.rust$/,
    Vec: /type\.rust$/,
    "{DIGIT}": /string\.regexp.*constant/,
    "// why": /^source\.parsegen comment/,
    "%skip": /^source\.parsegen keyword/,
    while: /embedded\.rust keyword/,
    first: /^source\.parsegen entity\.name\.function/,
    named: /^source\.parsegen variable\.parameter/,
    "'{'": /^source\.parsegen string/,
    if: /embedded\.rust keyword/,
    $named: /variable\.language/,
    "@1": /variable\.language/,
    after: /^source\.parsegen meta\.symbol/,
    match: /embedded\.rust keyword/,
    struct: /embedded\.rust keyword/,
  };
  for (const [text, scopes] of Object.entries(expected)) {
    assert.match(all.find((token) => token.text === text)?.scopes ?? "", scopes, text);
  }
  assert.match(all.findLast((token) => token.text === "second").scopes, /^source\.parsegen entity/);
});

test("no action of the examples runs on into the next alternative", async () => {
  const examples = path.join(__dirname, "../../../examples");
  const files = fs.readdirSync(examples, { recursive: true }).filter((file) => file.endsWith(".y"));
  let checked = 0;
  for (const file of files) {
    for (const token of await tokens(fs.readFileSync(path.join(examples, file), "utf8"))) {
      if (token.startsLine && /^ {4}[|;]( |$)/.test(token.line)) {
        assert.equal(token.scopes, "source.parsegen", `${file}: ${token.line}`);
        checked += 1;
      }
    }
  }
  assert.ok(checked > 300, `only ${checked} lines`);
});
