//! A parallel map over a stream, whose results arrive in order.
//!
//! A worker takes an item and, under the same lock, queues the channel on which its result will
//! come. The queue is bounded, so a slow item stops the reading and memory stays small. Workers block
//! on input, so they are threads of their own, which leaves rayon's free for completions.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::mpsc::sync_channel;

use pasl_core::{Error, Result};

/// How many results may wait behind one that is not ready.
const WINDOW: usize = 1024;

pub(super) fn map<T, R: Send>(
    items: &mut (dyn Iterator<Item = T> + Send),
    work: &(dyn Fn(T) -> R + Sync),
    receive: &mut dyn FnMut(R) -> ControlFlow<()>,
) -> Result<()> {
    let (items, (queue, results)) = (&Mutex::new(items.fuse()), sync_channel(WINDOW));
    std::thread::scope(|scope| {
        for _ in 0..rayon::current_num_threads() {
            let queue = queue.clone();
            let next = move || {
                let (mut items, (sender, result)) = (items.lock().ok()?, sync_channel(1));
                let item = items.next()?;
                queue.send(result).ok().map(|()| (item, sender))
            };
            let worker = move || {
                while let Some((item, sender)) = next() {
                    // If no one waits for it, the queue is closed too.
                    let _ = sender.send(work(item));
                }
            };
            if let Err(error) = std::thread::Builder::new().spawn_scoped(scope, worker) {
                drop(results);
                return Err(Error::TooLarge(format!("cannot start a thread: {error}")));
            }
        }
        drop(queue);
        let _ = results
            .into_iter()
            .map_while(|result| result.recv().ok())
            .try_for_each(receive);
        Ok(())
    })
}
