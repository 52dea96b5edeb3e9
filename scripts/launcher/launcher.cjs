const files = { left: 'production.yaml', right: 'checkout-v2.yaml', base: 'base.yaml' };

exports.activate = () => require('vscode').commands.executeCommand('keywise.mergeFiles', files);
