import { randomUUID } from 'node:crypto';
import { Uri, type Webview } from 'vscode';

/** Loads one of our pages. It can run its own script and style, and load or send nothing else. */
export function loadPage(webview: Webview, extension: Uri, script: 'review' | 'progress' | 'parse'): void {
  const [scripts, media] = [Uri.joinPath(extension, 'dist'), Uri.joinPath(extension, 'client/media')];
  const address = (folder: Uri, name: string): string =>
    webview.asWebviewUri(Uri.joinPath(folder, name)).toString();
  const nonce = randomUUID();
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [scripts, media] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
    <title>Morphseam</title>
    <link rel="stylesheet" href="${address(media, script === 'parse' ? 'parse.css' : 'webview.css')}">
  </head>
  <body><script nonce="${nonce}" src="${address(scripts, `${script}.js`)}"></script></body>
</html>`;
}
