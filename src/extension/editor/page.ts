import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/** The view's page. It holds nothing from any file: all of that arrives in messages and is set as text. */
export function pageFor(webview: vscode.Webview, dist: vscode.Uri): string {
  const nonce = randomBytes(16).toString('hex');
  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; font-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Keywise merge</title>
<link rel="stylesheet" href="${asset('view.css')}">
</head>
<body><script nonce="${nonce}" src="${asset('view.js')}"></script></body>
</html>`;
}
