import ts from 'typescript';

/** What an arrow function lacks. */
const needsFunction = /\bthis\b|\bnew\.target\b|\barguments\b/;

/** Turns a file's functions into arrow functions, which are shorter, wherever nothing else changes. */
export const toArrows: ts.TransformerFactory<ts.SourceFile> =
  ({ factory }) =>
  (file) =>
    factory.updateSourceFile(
      file,
      file.statements.map((node) => {
        if (!ts.isFunctionDeclaration(node) || !node.name || !node.body || node.asteriskToken)
          return node;
        const isHoisted = new RegExp(`\\b${node.name.text}\\b`).test(file.text.slice(0, node.pos));
        if (isHoisted || needsFunction.test(node.getText(file))) return node;
        const modifiers = (kind: ts.SyntaxKind): ts.Modifier[] | undefined =>
          ts.getModifiers(node)?.filter((modifier) => modifier.kind === kind);
        const arrow = factory.createArrowFunction(
          modifiers(ts.SyntaxKind.AsyncKeyword),
          node.typeParameters,
          node.parameters,
          undefined,
          undefined,
          node.body,
        );
        const declaration = factory.createVariableDeclaration(
          node.name,
          undefined,
          undefined,
          arrow,
        );
        return factory.createVariableStatement(
          modifiers(ts.SyntaxKind.ExportKeyword),
          factory.createVariableDeclarationList([declaration], ts.NodeFlags.Const),
        );
      }),
    );
