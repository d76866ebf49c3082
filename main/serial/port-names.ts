/** Windows' own form for ports past COM9, `\\.\COM10`, as serialport and bossac take it: they add the prefix themselves. */
export function plainPortName(path: string): string {
  return /^(?:[\\/]{2}\.[\\/])?(COM\d+):?$/i.exec(path)?.[1]?.toUpperCase() ?? path;
}
