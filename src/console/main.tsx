import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { queries } from './api/queries.js';
import { consolePath } from './api/request.js';
import { App } from './shell/app.js';
import './styles/base.css';
import './styles/frame.css';
import './styles/controls.css';
import './styles/tables.css';
import './styles/files.css';
import './styles/repair.css';
import './styles/books.css';

// A file that misses the drop zone would otherwise replace the page.
for (const event of ['dragover', 'drop']) window.addEventListener(event, (drag) => drag.preventDefault());

createRoot(document.getElementById('root') as HTMLElement).render(
  <QueryClientProvider client={queries}>
    <Router base={consolePath}>
      <App />
    </Router>
  </QueryClientProvider>,
);
