// @ts-check
// Starts `%NAME% lsp`, which does all the work.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient} */
let client;

async function showAttributes() {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return;
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
  /** @type {{ text: string } | null} */
  const found = await client.sendRequest("agc/attributes", place);
  client.outputChannel.appendLine(found?.text ?? "There is no node here.");
  client.outputChannel.show(true);
}

/** @param {vscode.ExtensionContext} context */
exports.activate = async (context) => {
  const command = vscode.workspace.getConfiguration("%NAME%").get("server", "%NAME%");
  client = new LanguageClient("%NAME%", { command, args: ["lsp"] }, { documentSelector: [{ language: "%NAME%" }] });
  context.subscriptions.push(vscode.commands.registerCommand("%NAME%.attributes", showAttributes));
  await client.start();
};

exports.deactivate = () => client?.stop();
