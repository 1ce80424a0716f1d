import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import { launch, type Page } from 'puppeteer-core'
import { onTestFinished } from 'vitest'
import { findFirefox } from '../../scripts/browser.js'
import { PATIENCE, VIEWPORT, type Visit, watch } from './visit.js'

/**
 * Opens an address in the installed Firefox, until the test ends. Puppeteer drives it, by WebDriver BiDi: Playwright
 * sends commands that the extended support release does not have.
 */
export async function visitInFirefox(address: string): Promise<Visit<Page>> {
  // Firefox calls home at every start. Its proxy for all but this machine is a server that hangs up.
  const proxy = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1')
  onTestFinished(() => void proxy.close())
  await once(proxy, 'listening')
  const { port } = proxy.address() as AddressInfo
  const browser = await launch({
    browser: 'firefox',
    defaultViewport: VIEWPORT,
    timeout: PATIENCE.timeout,
    executablePath: findFirefox(),
    extraPrefsFirefox: {
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': port,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': port,
      'network.proxy.allow_bypass': false,
      'network.proxy.failover_direct': false,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'network.dns.disablePrefetch': true,
      'network.trr.mode': 5,
      // A machine with no GPU draws in software, which Firefox would refuse.
      'webgl.force-enabled': true,
    },
  })
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  page.setDefaultTimeout(PATIENCE.timeout)
  return watch(page, address, async (selector) => {
    const element = await page.waitForSelector(selector)
    return page.screenshot({ clip: (await element?.boundingBox()) ?? undefined })
  })
}
