// esbuild gathers imported styles into view.css.
declare module '*.css';
