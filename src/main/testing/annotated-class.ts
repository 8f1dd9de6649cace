// The smallest class files that carry an annotation or a module.
const u2 = (value) => Buffer.from([value >> 8, value & 0xff]);

/** A class file with one attribute. `write` gives its content from `constant(tag, value)`, which gives an index. */
function classWith(attribute, write) {
  // A long comes first, since it takes two places in the pool.
  const pool = [Buffer.from([5, 0, 0, 0, 0, 0, 0, 0, 1]), Buffer.alloc(0)];
  const constant = (tag, value) => {
    const text = Buffer.from(String(value));
    const body = tag === 1 ? [u2(text.length), text] : tag === 3 ? [u2(0), u2(Number(value))] : [constant(1, value)];
    return u2(pool.push(Buffer.concat([Buffer.from([tag]), ...body])));
  };
  const [name, content] = [constant(1, attribute), Buffer.concat([write(constant)].flat(Infinity))];
  const head = Buffer.from('cafebabe00000034', 'hex');
  return Buffer.concat([
    head,
    u2(pool.length + 1),
    ...pool,
    Buffer.alloc(12),
    u2(1),
    name,
    u2(0),
    u2(content.length),
    content,
  ]);
}

export const annotatedClass = (values, type = 'Lnet/minecraftforge/fml/common/Mod;') =>
  classWith('RuntimeVisibleAnnotations', (constant) => [
    [u2(1), constant(1, type), u2(Object.keys(values).length)],
    Object.entries(values).map(([name, value]) => {
      const isText = typeof value === 'string';
      return [constant(1, name), Buffer.from(isText ? 's' : 'Z'), constant(isText ? 1 : 3, value)];
    }),
  ]);

export const moduleInfo = (name, exports, services = []) =>
  classWith('Module', (constant) => [
    [constant(19, name), u2(0), u2(0), u2(0)],
    [u2(exports.length), exports.map((it) => [constant(20, it.replaceAll('.', '/')), u2(0), u2(0)])],
    [u2(0), u2(0)],
    [
      u2(services.length),
      services.map((it) => [constant(7, it.replaceAll('.', '/')), u2(1), constant(7, 'a/Provider')]),
    ],
  ]);

export const modClass = (value, maker = 'minecraftforge') => annotatedClass({ value }, `Lnet/${maker}/fml/common/Mod;`);
