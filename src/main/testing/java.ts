import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir, writeFiles } from './scratch';

function runJava(body, files) {
  const source = `import java.io.*; import java.nio.file.*; import java.util.*; import java.util.zip.*;
    public class Main { public static void main(String[] args) throws Exception { ${body} } }`;
  const dir = writeFiles(scratchDir(), { 'Main.java': source, ...files });
  return { dir, output: execFileSync('java', ['Main.java'], { cwd: dir, encoding: 'utf8' }) };
}

/** What the JDK's `Properties.load` makes of each file: its entries as a Map, or `null` where it refuses the file. */
export function loadInJava(contents) {
  const { output } = runJava(
    `for (int i = 0; i < ${contents.length}; i++) {
      Properties all = new Properties();
      try (InputStream in = new FileInputStream("case" + i)) { all.load(in); }
      catch (IllegalArgumentException refused) { System.out.println("null"); continue; }
      List<String> pairs = new ArrayList<>();
      for (String key : all.stringPropertyNames())
        pairs.add("[" + Arrays.toString(key.chars().toArray()) + "," + Arrays.toString(all.getProperty(key).chars().toArray()) + "]");
      System.out.println(pairs);
    }`,
    Object.fromEntries(contents.map((content, i) => [`case${i}`, content])),
  );
  const toMap = (pairs) => pairs && new Map(pairs.map((pair) => pair.map((codes) => String.fromCharCode(...codes))));
  return output
    .trim()
    .split(/\r?\n/)
    .map((line) => toMap(JSON.parse(line)));
}

/** The zip that the JDK's `ZipOutputStream` writes for `{ name: content }`, sorted and dated as a diff's result is. */
export function zipInJava(entries) {
  const names = Object.keys(entries).sort();
  const { dir } = runJava(
    `try (ZipOutputStream zip = new ZipOutputStream(new FileOutputStream("out.zip"))) {
      int i = 0;
      for (String name : Files.readAllLines(Paths.get("names"))) {
        ZipEntry entry = new ZipEntry(name);
        entry.setTime(new GregorianCalendar(1980, 1, 1).getTimeInMillis());
        zip.putNextEntry(entry);
        zip.write(Files.readAllBytes(Paths.get("entry" + i++)));
      }
    }`,
    { names: names.join('\n'), ...Object.fromEntries(names.map((name, i) => [`entry${i}`, entries[name]])) },
  );
  return readFileSync(join(dir, 'out.zip'));
}

/** A new self-signed certificate for 127.0.0.1: options for an https server, and the path of its PEM file. */
export function selfSigned() {
  const dir = scratchDir();
  const store = ['-keystore', 'key.p12', '-storepass', 'password', '-storetype', 'PKCS12', '-alias', 'test'];
  const keytool = (...args) => execFileSync('keytool', [...args, ...store], { cwd: dir, stdio: 'pipe' });
  keytool('-genkeypair', '-keyalg', 'EC', '-dname', 'CN=127.0.0.1', '-ext', 'san=ip:127.0.0.1');
  keytool('-exportcert', '-rfc', '-file', 'cert.pem');
  return { options: { pfx: readFileSync(join(dir, 'key.p12')), passphrase: 'password' }, pem: join(dir, 'cert.pem') };
}
