// A receiver that speaks NMEA over TCP, on ground that is laid out in metres.
import { once } from "node:events";
import { createServer } from "node:net";
import { eventually } from "./programs.mjs";

/** Where the log ublox-zed-f9p-nmea was recorded. */
const ORIGIN = [-45.877566, 170.500112];
const RADIANS = Math.PI / 180;
/** The WGS 84 ellipsoid's radii of curvature there, along the meridian and across it. */
const [SEMI_MAJOR_M, ECCENTRICITY_2] = [6378137, 0.00669437999014];
const W2 = 1 - ECCENTRICITY_2 * Math.sin(ORIGIN[0] * RADIANS) ** 2;
const NORTH_M = (RADIANS * SEMI_MAJOR_M * (1 - ECCENTRICITY_2)) / W2 ** 1.5;
const EAST_M = (RADIANS * SEMI_MAJOR_M * Math.cos(ORIGIN[0] * RADIANS)) / W2 ** 0.5;

/** The latitude and longitude some metres north and east of the origin. Within a kilometre it is good to a decimetre. */
export function at(northM, eastM) {
  return [ORIGIN[0] + northM / NORTH_M, ORIGIN[1] + eastM / EAST_M];
}

function sentence(body) {
  const checksum = Buffer.from(body).reduce((sum, byte) => sum ^ byte);
  return `$${body}*${checksum.toString(16).toUpperCase().padStart(2, "0")}\r\n`;
}

function degreesAndMinutes(degrees, digits, sides) {
  const [whole, size] = [Math.trunc(Math.abs(degrees)), Math.abs(degrees)];
  const minutes = ((size - whole) * 60).toFixed(6).padStart(9, "0");
  return `${String(whole).padStart(digits, "0")}${minutes},${sides[Number(degrees < 0)]}`;
}

export async function startReceiver(test) {
  const connections = [];
  const server = createServer((socket) => connections.push(socket.on("error", () => socket.destroy())));
  await once(server.listen(0, "127.0.0.1"), "listening");
  let [clock, standing] = [Date.now(), undefined];
  const send = (text) => connections.at(-1)?.write(text);

  function fix([latitude, longitude]) {
    const [date, time] = new Date((clock += 1000)).toISOString().replace(/[-:]/g, "").split(/[T.]/);
    const where = `${degreesAndMinutes(latitude, 2, "NS")},${degreesAndMinutes(longitude, 3, "EW")}`;
    const rmc = `GNRMC,${time}.00,A,${where},0.0,,${date.slice(6)}${date.slice(4, 6)}${date.slice(2, 4)},,,A`;
    const gga = `GNGGA,${time}.00,${where},1,09,0.9,14.2,M,1.8,M,,`;
    send([rmc, `GNGST,${time}.00,1.0,,,,2.4,3.2,9.0`, gga].map(sentence).join(""));
  }
  const timer = setInterval(() => standing && fix(standing), 500);
  test.after(() => {
    clearInterval(timer);
    connections.forEach((socket) => socket.destroy());
    server.close();
  });

  return {
    address: `127.0.0.1:${server.address().port}`,
    connected: (times) => eventually(() => connections.length >= times || Promise.reject(new Error("not connected"))),
    drop: () => connections.at(-1).destroy(),

    /** Passes each place, in metres north and east, and stays at the last. */
    walk(...places) {
      for (const place of places) fix((standing = at(...place)));
    },

    /** Sends a log as it was recorded, and nothing after it. */
    replay(log) {
      standing = undefined;
      send(log);
    },
  };
}
