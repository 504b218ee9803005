/** Turns a CLI workspace into an Nx one, with a project.json for each project. */
export function convertToNx(app) {
  process.env.NX_DAEMON = 'false';
  const { projects } = JSON.parse(app.read('angular.json'));
  for (const [name, { architect, root, ...project }] of Object.entries(projects)) {
    const targets = Object.fromEntries(
      Object.entries(architect).map(([name, { builder, ...rest }]) => [
        name,
        { executor: builder, ...rest },
      ]),
    );
    app.write(`${root || '.'}/project.json`, JSON.stringify({ ...project, name, targets }));
  }
  app.write('nx.json', '{ "neverConnectToCloud": true, "analytics": false }');
  app.remove('angular.json');
}
