import starlight from '@astrojs/starlight'
import { defineConfig } from 'astro/config'
import remarkCurl from 'remark-curl/astro'
import { sidebar } from './sidebar.js'

export default defineConfig({
  integrations: [
    starlight({
      title: 'remark-curl',
      logo: { src: './public/favicon.svg' },
      sidebar,
      // Otherwise a search for C# is one for C.
      pagefind: { index: { includeCharacters: '#' } },
      customCss: [
        '@fontsource-variable/inter',
        '@fontsource-variable/jetbrains-mono',
        './src/styles/theme.css',
        './src/styles/home.css',
      ],
      components: {
        SocialIcons: './src/components/HeaderLinks.astro',
        MarkdownContent: './src/components/ContentWithSource.astro',
      },
    }),
    remarkCurl(),
  ],
  devToolbar: { enabled: false },
  vite: {
    // The playground's builder shares the package's shell reader, which lies outside this folder.
    server: { fs: { allow: ['..'] } },
    // The playground is one chunk, with the editor and the core. No other page loads it.
    build: { chunkSizeWarningLimit: 1200 },
  },
})
