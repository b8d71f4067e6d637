// Numbers as people type them.

/** With a point or a comma for decimals. It is NaN for `1,500` where the comma is not the decimal mark, as that may be either. */
export function typedNumber(text: string, decimalMark: string): number {
  const bare = text.replace(/\s/g, "").replace("−", "-");
  const mayBeThousands = /^-?[1-9]\d{0,2}[.,]\d{3}$/.test(bare) && !bare.includes(decimalMark);
  return /^-?(\d+[.,]?|\d*[.,]\d+)(e-?\d+)?$/i.test(bare) && !mayBeThousands ? Number(bare.replace(",", ".")) : NaN;
}
