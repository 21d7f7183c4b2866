/** Storage may be forbidden or full, so this says whether the text was kept. */
export function keep(key: string, text: string): boolean {
  try {
    localStorage.setItem(`coeval-${key}`, text);
    return true;
  } catch {
    return false;
  }
}

export function kept(key: string): string | undefined {
  try {
    return localStorage.getItem(`coeval-${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}
