// Summary figures from people, with the credit that is due for them.

/** Six dissimilar letters, of which 61% of lists were wholly right. From the archive of Oberauer et al. (2018). */
export const HUMAN_SIX_ITEMS = {
  credit: 'Farrell & Lewandowsky (2003, Experiment 1)',
  byPosition: [0.94, 0.89, 0.86, 0.78, 0.76, 0.88],
};
