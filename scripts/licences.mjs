// Fails if a library in either program has a licence that rules out shipping it under ours. With --notices, it also
// prints each library's licence texts, which must go with the programs.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const root = join(import.meta.dirname, "..");
const satisfies = createRequire(join(root, "ui/package.json"))("spdx-satisfies");

// MPL-2.0 binds only the library's own files, which we do not change.
const ALLOWED = [
  ...["MIT", "MIT-0", "Apache-2.0", "Apache-2.0 WITH LLVM-exception", "BSD-2-Clause", "BSD-3-Clause", "ISC", "Zlib"],
  ...["0BSD", "CC0-1.0", "Unlicense", "Unicode-3.0", "CDLA-Permissive-2.0", "MPL-2.0"],
];

/** @typedef {{ name: string, version: string, licence: string | null, folder: string }} Library */

/** @returns {Library[]} Those of every platform. */
function crates() {
  const options = { cwd: root, encoding: "utf8", maxBuffer: 1e8 };
  const { packages } = JSON.parse(execFileSync("cargo", ["metadata", "--format-version=1", "--locked"], options));
  return packages
    .filter(({ source }) => source)
    .map(({ name, version, license, manifest_path }) => {
      return { name, version, licence: license?.replaceAll(/ ?\/ ?/g, " OR "), folder: dirname(manifest_path) };
    });
}

/** @returns {Library[]} Svelte is a tool, but its runtime is in the pages too. */
function modules() {
  const { packages } = JSON.parse(readFileSync(join(root, "ui/package-lock.json"), "utf8"));
  return Object.entries(packages)
    .filter(([path, { dev }]) => path !== "" && (!dev || path === "node_modules/svelte"))
    .map(([path, { version, license }]) => {
      return { name: path.split("node_modules/").at(-1), version, licence: license, folder: join(root, "ui", path) };
    });
}

/** @param {Library} library @returns {boolean} */
function isAllowed({ licence }) {
  try {
    return satisfies(licence, ALLOWED);
  } catch {
    return false;
  }
}

/** @param {Library} library @returns {string} */
function notice({ name, version, licence, folder }) {
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file)) : [];
  const paths = files.map((file) => join(folder, file)).filter((path) => statSync(path).isFile());
  return [`==== ${name} ${version}: ${licence}`, ...paths.map((path) => readFileSync(path, "utf8"))].join("\n\n");
}

const libraries = [...crates(), ...modules()];
for (const { name, version, licence } of libraries.filter((library) => !isAllowed(library))) {
  console.error(`${name} ${version} has the licence ${licence ?? "(none stated)"}. Use another library.`);
  process.exitCode = 1;
}
console.log(process.argv.includes("--notices") ? libraries.map(notice).join("\n\n") : `${libraries.length} libraries`);
