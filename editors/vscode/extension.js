// Starts `parsegen lsp`, and starts it anew when its settings change.

const { window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

async function start(fileEvents) {
  const settings = workspace.getConfiguration("parsegen");
  const command = settings.get("path");
  const starting = new LanguageClient("parsegen", "parsegen", { command, args: ["lsp"] }, {
    documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "parsegen" })),
    initializationOptions: { dialect: settings.get("dialect") },
    synchronize: { fileEvents },
  });
  try {
    await starting.start();
    client = starting;
  } catch {
    window.showErrorMessage(`Cannot run "${command} lsp". Install parsegen-cli with cargo, or set parsegen.path.`);
  }
}

async function stop() {
  await client?.stop();
  client = undefined;
}

exports.activate = async (context) => {
  const fileEvents = workspace.createFileSystemWatcher("**/*.y");
  const onSettings = workspace.onDidChangeConfiguration(async (change) => {
    if (change.affectsConfiguration("parsegen")) {
      await stop();
      await start(fileEvents);
    }
  });
  context.subscriptions.push(fileEvents, onSettings);
  await start(fileEvents);
};

exports.deactivate = stop;
