import { way } from "./commands";

/** The longer side of each try. A small picture blurs away a screen's moiré, and a large one keeps a distant code. */
const SIDES_PX = [800, 1400, 500, 2200];
/** `String.fromCharCode` takes only so many arguments. */
const CHUNK = 8192;

function greyInBase64({ data }: ImageData): string {
  // Green has most of a camera's sharpness.
  const grey = Uint8Array.from({ length: data.length / 4 }, (_, pixel) => data[4 * pixel + 1] ?? 0);
  let text = "";
  for (let at = 0; at < grey.length; at += CHUNK) text += String.fromCharCode(...grey.subarray(at, at + CHUNK));
  return btoa(text);
}

/** The text of the QR code in a photograph, if it is a picture and has one that can be read. */
export async function readQrCode(photograph: Blob): Promise<string | null> {
  const picture = await createImageBitmap(photograph).catch(() => null);
  if (!picture) return null;
  try {
    for (const scale of new Set(SIDES_PX.map((side) => Math.min(1, side / Math.max(picture.width, picture.height))))) {
      const canvas = document.createElement("canvas");
      const [width, height] = [Math.ceil(picture.width * scale), Math.ceil(picture.height * scale)];
      Object.assign(canvas, { width, height });
      const context = canvas.getContext("2d", { willReadFrequently: true });
      if (!context) return null;
      Object.assign(context, { fillStyle: "#ffffff", imageSmoothingQuality: "high" });
      context.fillRect(0, 0, width, height);
      context.drawImage(picture, 0, 0, width, height);
      const text = await way.findQrCode(width, greyInBase64(context.getImageData(0, 0, width, height)));
      if (text !== null) return text;
    }
    return null;
  } finally {
    picture.close();
  }
}
