/** To a GSM handset, the TETRA subscriber 204-1337-1001 is the number 204*1337*1001. */
export const TETRA_NUMBER = /^(\d{1,4})\*(\d{1,5})\*(\d{1,8})$/;

export const numberOfItsi = (itsi: string): string => itsi.replaceAll('-', '*');
