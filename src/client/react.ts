'use client'

import { createElement, type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react'
import { activate } from './tabs.js'

interface CurlTabsProps {
  readonly 'data-group'?: string
  readonly children?: ReactNode
}

// react-markdown's `components` takes only the names of elements that JSX knows.
declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'remark-curl-tabs': CurlTabsProps
    }
  }
}

/**
 * Renders `<remark-curl-tabs>` in React. The custom element would change the markup before React
 * has hydrated it; this waits until after.
 */
export function CurlTabs({ 'data-group': group, children }: CurlTabsProps): ReactElement {
  const ref = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    if (ref.current) activate(ref.current)
  })
  return createElement('div', { ref, className: 'remark-curl', 'data-group': group }, children)
}
