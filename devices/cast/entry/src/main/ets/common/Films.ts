export interface Film {
  title: string;
  about: string;
  colors: [string, string];
}

export const FILMS: Film[] = [
  { title: 'Sintel', about: '2010 · 15 min', colors: ['#F2793D', '#6B1F5C'] },
  { title: 'Big Buck Bunny', about: '2008 · 10 min', colors: ['#8CCB4F', '#126B63'] },
  { title: 'Tears of Steel', about: '2012 · 12 min', colors: ['#4FA3F2', '#23276B'] },
];

export function gradientOf(title: string) {
  const [from, to] = (FILMS.find((film) => film.title === title) ?? FILMS[0]).colors;
  return {
    angle: 135,
    colors: [
      [from, 0],
      [to, 1],
    ],
  };
}
