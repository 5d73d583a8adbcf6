export const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']
const METHOD = new RegExp(`^(?:${METHODS.join('|')})$`, 'i')

export const isMethodName = (text: string): boolean => METHOD.test(text)
