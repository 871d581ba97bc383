// The little that the console uses of the libraries that its pages load as globals.
declare const htmx: {
  swap(target: Element, html: string, how: { swapStyle: string; swapDelay: number; settleDelay: number }): void;
};
declare const echarts: {
  init(element: HTMLElement, theme: undefined, options: object): { setOption(option: object): void; resize(): void };
};
