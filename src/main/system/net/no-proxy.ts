/** Whether a `NO_PROXY` list covers a URL. As with curl, a name covers its subdomains. */
export function bypasses(list: string, url: URL): boolean {
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  return list.split(/[\s,;]+/).some((rule) => {
    const [, name = '', rulePort] = /^(?:\*?\.)?(.*?)(?::(\d+))?$/.exec(rule.toLowerCase()) ?? [];
    const matches = name !== '' && (url.hostname === name || url.hostname.endsWith(`.${name}`));
    return rule === '*' || (matches && (rulePort === undefined || rulePort === port));
  });
}
