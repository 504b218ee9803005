/** The routes that the commands below attach to. */
export const SHOWCASE_ROUTES = "[\n  { path: 'account', children: [] },\n]";

/** One use of each pattern that fits in one app, for the demo and the workspace tests. */
export const SHOWCASE = [
  'signal-store tasks --selection --optimistic',
  'signal-store settings --kind state --persist local',
  'auth --mode bearer --route account',
  'http-client --backend django --trusted-origins https://api.example.test',
  'http-interceptor http/retry',
  'virtual-table orders --columns id:number,customer:string,placed:date,paid:boolean --selection',
  'realtime-stream live/prices',
  'typeahead users',
  'online-status',
  'feature-routes products --preload',
  'route-resolver routing/product --route products/:id --redirect-to /products',
  'breadcrumbs',
  'crud books --fields title,pages?:number,format:select:paperback+ebook,published:date --mock',
  'runtime-config',
  'typed-form sign-up --fields name:text,email:email,password:password',
  'ui-directive ui/click-outside',
].map((command) => command.split(' '));

/** All that the app in the README's picture takes. */
export const BOOK_SHOP = [
  'auth',
  'crud books --mock --fields title,author,year:number,format:select:paperback+hardback+ebook,inStock:checkbox',
].map((command) => command.split(' '));
