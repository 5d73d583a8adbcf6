/** The character as HTML, XML and Markdown all read it back: `&#60;`. */
export const characterReference = (character: string): string => `&#${character.charCodeAt(0)};`
