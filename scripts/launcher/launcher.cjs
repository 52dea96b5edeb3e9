exports.activate = () => require('vscode').commands.executeCommand('keywise.openExample');
