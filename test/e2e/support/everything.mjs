import { SHOWCASE, SHOWCASE_ROUTES } from '../../../scripts/lib/showcase.mts';
import { refreshPackage } from './apps.mjs';

/** The kinds that the showcase leaves out. */
const OTHER_KINDS = [
  'functional-guard auth/staff --kind role',
  'functional-guard auth/beta --kind feature-flag',
  'functional-guard auth/unsaved --kind unsaved-changes',
  'signal-store notes --scope component --paged',
  'signal-store layout --kind state --sync-tabs --persist local',
  'signal-store search --kind state --sync-tabs --scope component',
  'crud customers --paged --fields id:number,name,email:email,active:checkbox',
  'route-resolver routing/customer --route customers/:id --redirect-to /customers',
  'http-interceptor http/cache',
  'http-interceptor http/circuit-breaker',
  'http-interceptor http/error',
  'http-interceptor http/loading',
  'virtual-table invoices --source paged',
  'typed-form note --fields text?:textarea,due:date,count:number,done:checkbox,kind:select:idea+task --api reactive',
  'typed-form checkout --steps name+email,street,card --draft',
  'typed-form survey --fields age?:number,plan:select:free+pro,news:checkbox,password:password --steps age+plan,Account:news+password --draft --api reactive',
  'typeahead tasks --model tasks/task.ts#Task',
  'dynamic-form poll',
  'form-control rating',
  'ui-directive ui/has-role',
  'ui-directive ui/shortcut',
  'ui-directive ui/autofocus',
  'ui-directive ui/tooltip',
  'route-reuse --flat=false',
  'online-status --heartbeat /api/health --force',
].map((command) => command.split(' '));

/** Runs every generator in the app, and gives their output. `generate` runs one, if not through `ng`. */
export async function generateEverything(
  app,
  { routes = 'src/app/app.routes.ts', generate = (args) => app.ng('generate', ...args) } = {},
) {
  if (routes) app.edit(routes, (text) => text.replace('= []', `= ${SHOWCASE_ROUTES}`));
  let output = '';
  for (const args of [...SHOWCASE, ...OTHER_KINDS]) {
    const result = await generate(args);
    output += result;
    if (/install/i.test(result)) refreshPackage(app);
  }
  return output;
}
