declare module 'jstat' {
  const jStat: {
    readonly studentt: { cdf(t: number, df: number): number; inv(p: number, df: number): number };
  };
  export default jStat;
}
