const THROWABLE = `getMessage getLocalizedMessage getCause initCause printStackTrace fillInStackTrace getStackTrace
  setStackTrace addSuppressed getSuppressed`;

/** The names that a subclass inherits from those classes of Java that mods most often build on. */
export const JAVA_MEMBERS = new Map(
  Object.entries({
    'lang/Object': 'getClass hashCode equals clone toString notify notifyAll wait finalize',
    'lang/Enum': 'name ordinal compareTo getDeclaringClass describeConstable valueOf',
    'lang/Record': '',
    'lang/Cloneable': '',
    'io/Serializable': '',
    'lang/Comparable': 'compareTo',
    'lang/Runnable': 'run',
    'lang/AutoCloseable': 'close',
    'io/Closeable': 'close',
    'lang/Iterable': 'iterator forEach spliterator',
    'lang/annotation/Annotation': 'annotationType',
    'lang/Throwable': THROWABLE,
    'lang/Exception': THROWABLE,
    'lang/RuntimeException': THROWABLE,
    'util/function/Supplier': 'get',
    'util/function/Consumer': 'accept andThen',
    'util/function/BiConsumer': 'accept andThen',
    'util/function/Function': 'apply andThen compose',
    'util/function/BiFunction': 'apply andThen',
    'util/function/UnaryOperator': 'apply andThen compose',
    'util/function/Predicate': 'test and or negate',
  }).map(([name, members]) => [`java/${name}`, new Set(members.split(/\s+/))]),
);

export const classesIn = (descriptor: string): string[] =>
  descriptor.includes(';') ? Array.from(descriptor.matchAll(/L([^;]+);/g), ([, name = '']) => name) : [];
