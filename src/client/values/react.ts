'use client'

import { createElement, type ReactElement, useEffect, useRef } from 'react'
import { mountValues } from './mount.js'

interface CurlValuesProps {
  readonly 'data-template'?: string
}

// react-markdown's `components` takes only the names of elements that JSX knows.
declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'remark-curl-values': CurlValuesProps
    }
  }
}

/** Renders `<remark-curl-values>` in React, which must hydrate the code before that changes. */
export function CurlValues({ 'data-template': template }: CurlValuesProps): ReactElement {
  const ref = useRef<HTMLDivElement>(null)
  useEffect(() => (ref.current && template ? mountValues(ref.current) : undefined), [template])
  return createElement('div', { ref, className: 'remark-curl-values', 'data-template': template })
}
