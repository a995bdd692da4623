// The library is bundled separately: it is three quarters of the client's code, and most windows never start the
// server.
export { CloseAction, LanguageClient, RevealOutputChannelOn, State, TransportKind } from 'vscode-languageclient/node';
