/** Whether a version such as `22.11.0` is in a range such as `^20.19.0 || >=22.12.0`. Set-up cannot wait for semver. */
export function isInRange(version, range) {
  const [major, minor, patch] = version.split(".").map((part) => Number.parseInt(part, 10));
  return range.split("||").some((part) => {
    const [, operator, ...least] = /^\s*(\^|>=)(\d+)\.(\d+)\.(\d+)\s*$/.exec(part);
    const order = major - least[0] || minor - least[1] || patch - least[2];
    return order >= 0 && (operator === ">=" || major === Number(least[0]));
  });
}

/** `20.19 or a later 20, or 22.12 or later` */
export const describeRange = (range) =>
  range
    .replace(/\^(\d+)\.(\d+)\.0/g, "$1.$2 or a later $1")
    .replace(/>=(\d+)\.(\d+)\.0/g, "$1.$2 or later")
    .replace(/ \|\| /g, ", or ");
