import ts from 'typescript';

function has(node: ts.Node, test: (node: ts.Node) => boolean): boolean {
  return test(node) || !!node.forEachChild((child) => has(child, test));
}

/** What an arrow function lacks. */
function needsFunction(node: ts.Node): boolean {
  return (
    node.kind === ts.SyntaxKind.ThisKeyword ||
    ts.isMetaProperty(node) ||
    (ts.isIdentifier(node) && node.text === 'arguments')
  );
}

/** Turns a file's functions into arrow functions, which are shorter, wherever nothing else changes. */
export const toArrows: ts.TransformerFactory<ts.SourceFile> =
  ({ factory }) =>
  (file) =>
    factory.updateSourceFile(
      file,
      file.statements.map((node) => {
        if (!ts.isFunctionDeclaration(node) || !node.name || !node.body || node.asteriskToken)
          return node;
        const { text } = node.name;
        const isHoisted = has(
          file,
          (one) => ts.isIdentifier(one) && one.text === text && one.end <= node.pos,
        );
        if (isHoisted || has(node, needsFunction)) return node;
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
