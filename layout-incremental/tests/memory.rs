//! A test with a process to itself, since it counts every allocation.

use std::alloc::System;
use std::io;

use cap::Cap;
use layout_incremental::incrface::{Options, Server};

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

const STEPS: u64 = 100_000;
const NODES: u64 = 6;

/// Each step replaces the oldest node with one that has a name, a height and edges of its own.
#[test]
fn memory_stays_flat() {
    let mut server = Server::new(Options::default().with_points(true)).unwrap();
    let mut serve = |script: String| server.serve(script.as_bytes(), io::sink()).unwrap();
    let opening: String = (0..NODES).map(|node| format!("insert node V n{node}\n")).collect();
    serve(format!("open graph V [agecolors=\"red,blue\", findchangerects=true]\n{opening}"));
    let mut rng = fastrand::Rng::with_seed(1);
    let mut peaks = [0; 2];
    for old in 0..STEPS {
        let (new, height) = (old + NODES, rng.u8(2..9));
        let mut script = format!(
            "lock graph V\ndelete node V n{old}\ninsert node V n{new} [height=0.{height}]\n"
        );
        for name in &["a", "b"][..rng.usize(1..=2)] {
            let mut ends = [new, rng.u64(old + 1..=new)];
            rng.shuffle(&mut ends);
            script += &format!("insert edge V {name}{new} n{} n{}\n", ends[0], ends[1]);
        }
        serve(script + "unlock graph V");
        let peak = &mut peaks[usize::from(old >= STEPS / 10)];
        *peak = ALLOCATOR.allocated().max(*peak);
    }
    assert_eq!(server.view("V").unwrap().queue().nodes().count() as u64, NODES);
    // One byte lost in each step would break this.
    assert!(peaks[1] < peaks[0] + STEPS as usize / 2, "{peaks:?}");
}
