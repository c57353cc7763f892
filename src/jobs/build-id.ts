// A host or a browser may keep one file of the site across an update. These keep a page to the files of its own build.

/** The build puts in a hash of the sources. */
declare const OPQ_BUILD: string | undefined;

const BUILD = typeof OPQ_BUILD === "string" ? OPQ_BUILD : "source";

/** A file's URL with the build's hash added, so that no cache can serve an older copy. */
export function ofThisBuild(file: string): URL {
  return new URL(`${file}?build=${BUILD}`, document.baseURI);
}

/** Whether this script was asked for by a page of another build, such as one that was opened before an update. */
export function isForOtherBuild(ownAddress: string): boolean {
  return (new URL(ownAddress).searchParams.get("build") ?? BUILD) !== BUILD;
}
