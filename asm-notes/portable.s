# portable, leaf: 8 vectors of each operand
# 642 instructions: 192 pxor, 175 movdqa, 80 pand, 72 psllq, 24 movdqu, 24 pslld, 24 psllw, 24 paddq, 12 punpcklqdq, 12 punpckhqdq, 1 add, 1 cmp, 1 jb
.L:
    movdqu (%rsi,%rax,8),%xmm7                              # load
    movdqu 0x10(%rsi,%rax,8),%xmm5                          # load
    movdqu 0x20(%rsi,%rax,8),%xmm14                         # load
    movdqu 0x30(%rsi,%rax,8),%xmm11                         # load
    movdqu 0x40(%rsi,%rax,8),%xmm9                          # load
    movdqu 0x50(%rsi,%rax,8),%xmm2                          # load
    movdqu 0x60(%rsi,%rax,8),%xmm0                          # load
    movdqu 0x70(%rsi,%rax,8),%xmm1                          # load
    pxor   %xmm7,%xmm5                                      # add partners
    pxor   %xmm14,%xmm11                                    # add partners
    pxor   %xmm5,%xmm11                                     # add partners
    pxor   %xmm9,%xmm2                                      # add partners
    movdqa %xmm9,%xmm13
    pxor   %xmm0,%xmm9                                      # add partners
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm2,%xmm8
    pxor   %xmm11,%xmm1                                     # add partners
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,-0x18(%rsp)                                # store
    movdqu (%rdx,%rax,8),%xmm1                              # load
    movdqu 0x10(%rdx,%rax,8),%xmm2                          # load
    movdqu 0x20(%rdx,%rax,8),%xmm15                         # load
    movdqu 0x30(%rdx,%rax,8),%xmm3                          # load
    movdqu 0x40(%rdx,%rax,8),%xmm4                          # load
    movdqu 0x50(%rdx,%rax,8),%xmm12                         # load
    movdqu 0x60(%rdx,%rax,8),%xmm0                          # load
    pxor   %xmm1,%xmm2                                      # add partners
    pxor   %xmm15,%xmm3                                     # add partners
    pxor   %xmm2,%xmm3                                      # add partners
    pxor   %xmm4,%xmm12                                     # add partners
    movdqa %xmm4,%xmm10
    pxor   %xmm0,%xmm4                                      # add partners
    movdqu 0x70(%rdx,%rax,8),%xmm6                          # load
    pxor   %xmm12,%xmm6                                     # add partners
    pxor   %xmm3,%xmm6                                      # add partners
    pxor   %xmm0,%xmm6                                      # add partners
    movdqa %xmm6,-0x28(%rsp)                                # store
    pxor   %xmm7,%xmm14                                     # add partners
    pxor   %xmm7,%xmm13                                     # add partners
    pxor   %xmm5,%xmm8                                      # add partners
    movdqa %xmm8,-0x48(%rsp)                                # store
    movdqa %xmm7,%xmm0
    punpcklqdq %xmm5,%xmm0                                  # regroup between vectors
    punpckhqdq %xmm5,%xmm7                                  # regroup between vectors
    pxor   %xmm1,%xmm15                                     # add partners
    pxor   %xmm1,%xmm10                                     # add partners
    pxor   %xmm2,%xmm12                                     # add partners
    movdqa %xmm12,-0x58(%rsp)                               # store
    movdqa %xmm1,%xmm5
    punpcklqdq %xmm2,%xmm5                                  # regroup between vectors
    punpckhqdq %xmm2,%xmm1                                  # regroup between vectors
    pxor   %xmm0,%xmm7                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    pslld  $0x10,%xmm0                                      # move partners up for a level
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    psllw  $0x8,%xmm2                                       # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    pxor   %xmm5,%xmm1                                      # add partners
    movdqa %xmm5,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm5,%xmm0                                      # add partners
    movdqa %xmm0,%xmm5
    pslld  $0x10,%xmm5                                      # move partners up for a level
    pxor   %xmm0,%xmm5                                      # add partners
    movdqa %xmm5,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm5,%xmm0                                      # add partners
    movdqa %xmm2,%xmm5
    psllq  $0x4,%xmm5                                       # move partners up for a level
    movdqa -0x2e0e02(%rip),%xmm8                            # load
    pand   %xmm8,%xmm5                                      # mask, or multiply values
    pxor   %xmm2,%xmm5                                      # add partners
    movdqa %xmm5,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    movdqa -0x2e08cc(%rip),%xmm6                            # load
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm5,%xmm2                                      # add partners
    movdqa %xmm2,%xmm5
    paddq  %xmm5,%xmm5                                      # move partners up for a level
    movdqa -0x2e0af5(%rip),%xmm12                           # load
    pand   %xmm12,%xmm5                                     # mask, or multiply values
    pxor   %xmm2,%xmm5                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm12,%xmm2                                     # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    pand   %xmm5,%xmm2                                      # mask, or multiply values
    movdqa %xmm2,%xmm0
    psllq  $0x4,%xmm0                                       # move partners up for a level
    pand   %xmm8,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    paddq  %xmm0,%xmm0                                      # move partners up for a level
    pand   %xmm12,%xmm0                                     # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    pslld  $0x10,%xmm0                                      # move partners up for a level
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm5
    psllw  $0x8,%xmm5                                       # move partners up for a level
    pxor   %xmm0,%xmm5                                      # add partners
    movdqa %xmm7,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm7,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    pslld  $0x10,%xmm2                                      # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm1,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    psllw  $0x8,%xmm2                                       # move partners up for a level
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x4,%xmm1                                       # move partners up for a level
    pand   %xmm8,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    paddq  %xmm1,%xmm1                                      # move partners up for a level
    pand   %xmm12,%xmm1                                     # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm2,%xmm0
    psllq  $0x4,%xmm0                                       # move partners up for a level
    pand   %xmm8,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    paddq  %xmm0,%xmm0                                      # move partners up for a level
    pand   %xmm12,%xmm0                                     # mask, or multiply values
    movdqa %xmm12,%xmm7
    pxor   %xmm2,%xmm0                                      # add partners
    pxor   %xmm14,%xmm9                                     # add partners
    pxor   %xmm15,%xmm4                                     # add partners
    pand   %xmm1,%xmm0                                      # mask, or multiply values
    movdqa %xmm0,%xmm1
    psllq  $0x4,%xmm1                                       # move partners up for a level
    pand   %xmm8,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    paddq  %xmm1,%xmm1                                      # move partners up for a level
    pand   %xmm12,%xmm1                                     # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    pxor   %xmm5,%xmm0                                      # add partners
    movdqa %xmm5,%xmm1
    punpcklqdq %xmm0,%xmm1                                  # regroup between vectors
    movdqa %xmm1,-0x38(%rsp)                                # store
    punpckhqdq %xmm0,%xmm5                                  # regroup between vectors
    movdqa %xmm14,%xmm0
    punpcklqdq %xmm11,%xmm0                                 # regroup between vectors
    punpckhqdq %xmm11,%xmm14                                # regroup between vectors
    movdqa %xmm15,%xmm1
    punpcklqdq %xmm3,%xmm1                                  # regroup between vectors
    punpckhqdq %xmm3,%xmm15                                 # regroup between vectors
    pxor   %xmm0,%xmm14                                     # add partners
    pxor   %xmm1,%xmm15                                     # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    pslld  $0x10,%xmm0                                      # move partners up for a level
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    psllw  $0x8,%xmm2                                       # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm2,%xmm1
    psllq  $0x4,%xmm1                                       # move partners up for a level
    pand   %xmm8,%xmm1                                      # mask, or multiply values
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    paddq  %xmm1,%xmm1                                      # move partners up for a level
    pand   %xmm12,%xmm1                                     # mask, or multiply values
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm12,%xmm2                                     # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    pand   %xmm1,%xmm2                                      # mask, or multiply values
    movdqa %xmm2,%xmm0
    psllq  $0x4,%xmm0                                       # move partners up for a level
    pand   %xmm8,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x2,%xmm1                                       # move partners up for a level
    pand   %xmm6,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    paddq  %xmm0,%xmm0                                      # move partners up for a level
    pand   %xmm12,%xmm0                                     # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x20,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    pslld  $0x10,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm11
    psllw  $0x8,%xmm11                                      # move partners up for a level
    pxor   %xmm0,%xmm11                                     # add partners
    movdqa %xmm14,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm14,%xmm0                                     # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm15,%xmm1
    psllq  $0x20,%xmm1                                      # move partners up for a level
    pxor   %xmm15,%xmm1                                     # add partners
    movdqa %xmm1,%xmm2
    pslld  $0x10,%xmm2                                      # move partners up for a level
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    psllw  $0x8,%xmm1                                       # move partners up for a level
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm12,%xmm2                                     # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x4,%xmm0                                       # move partners up for a level
    pand   %xmm8,%xmm0                                      # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x2,%xmm1                                       # move partners up for a level
    pand   %xmm6,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    paddq  %xmm0,%xmm0                                      # move partners up for a level
    pand   %xmm12,%xmm0                                     # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    pand   %xmm2,%xmm0                                      # mask, or multiply values
    movdqa %xmm0,%xmm1
    psllq  $0x4,%xmm1                                       # move partners up for a level
    pand   %xmm8,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    paddq  %xmm1,%xmm1                                      # move partners up for a level
    pand   %xmm12,%xmm1                                     # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    pxor   %xmm11,%xmm0                                     # add partners
    movdqa %xmm11,%xmm14
    punpcklqdq %xmm0,%xmm14                                 # regroup between vectors
    punpckhqdq %xmm0,%xmm11                                 # regroup between vectors
    movdqa %xmm13,%xmm0
    movdqa -0x48(%rsp),%xmm1                                # load
    punpcklqdq %xmm1,%xmm0                                  # regroup between vectors
    punpckhqdq %xmm1,%xmm13                                 # regroup between vectors
    movdqa %xmm10,%xmm1
    movdqa -0x58(%rsp),%xmm2                                # load
    punpcklqdq %xmm2,%xmm1                                  # regroup between vectors
    punpckhqdq %xmm2,%xmm10                                 # regroup between vectors
    pxor   %xmm0,%xmm13                                     # add partners
    pxor   %xmm1,%xmm10                                     # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    pslld  $0x10,%xmm0                                      # move partners up for a level
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    psllw  $0x8,%xmm2                                       # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm2,%xmm1
    psllq  $0x4,%xmm1                                       # move partners up for a level
    pand   %xmm8,%xmm1                                      # mask, or multiply values
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    paddq  %xmm1,%xmm1                                      # move partners up for a level
    pand   %xmm12,%xmm1                                     # mask, or multiply values
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm12,%xmm2                                     # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    pand   %xmm1,%xmm2                                      # mask, or multiply values
    movdqa %xmm2,%xmm0
    psllq  $0x4,%xmm0                                       # move partners up for a level
    pand   %xmm8,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x2,%xmm1                                       # move partners up for a level
    pand   %xmm6,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    paddq  %xmm0,%xmm0                                      # move partners up for a level
    pand   %xmm12,%xmm0                                     # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x20,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    pslld  $0x10,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm12
    psllw  $0x8,%xmm12                                      # move partners up for a level
    pxor   %xmm0,%xmm12                                     # add partners
    movdqa %xmm13,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm13,%xmm0                                     # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm10,%xmm1
    psllq  $0x20,%xmm1                                      # move partners up for a level
    pxor   %xmm10,%xmm1                                     # add partners
    movdqa %xmm1,%xmm2
    pslld  $0x10,%xmm2                                      # move partners up for a level
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    psllw  $0x8,%xmm1                                       # move partners up for a level
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm7,%xmm2                                      # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x4,%xmm0                                       # move partners up for a level
    pand   %xmm8,%xmm0                                      # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x2,%xmm1                                       # move partners up for a level
    pand   %xmm6,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    paddq  %xmm0,%xmm0                                      # move partners up for a level
    pand   %xmm7,%xmm0                                      # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    pand   %xmm2,%xmm0                                      # mask, or multiply values
    movdqa %xmm0,%xmm1
    psllq  $0x4,%xmm1                                       # move partners up for a level
    pand   %xmm8,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    paddq  %xmm1,%xmm1                                      # move partners up for a level
    pand   %xmm7,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    psllw  $0x8,%xmm2                                       # move partners up for a level
    pxor   %xmm1,%xmm2                                      # add partners
    pxor   %xmm12,%xmm2                                     # add partners
    movdqa %xmm12,%xmm0
    punpcklqdq %xmm2,%xmm0                                  # regroup between vectors
    punpckhqdq %xmm2,%xmm12                                 # regroup between vectors
    movdqa %xmm9,%xmm1
    movdqa -0x18(%rsp),%xmm2                                # load
    punpcklqdq %xmm2,%xmm1                                  # regroup between vectors
    punpckhqdq %xmm2,%xmm9                                  # regroup between vectors
    movdqa %xmm4,%xmm2
    movdqa -0x28(%rsp),%xmm3                                # load
    punpcklqdq %xmm3,%xmm2                                  # regroup between vectors
    punpckhqdq %xmm3,%xmm4                                  # regroup between vectors
    pxor   %xmm1,%xmm9                                      # add partners
    pxor   %xmm2,%xmm4                                      # add partners
    movdqa %xmm1,%xmm3
    psllq  $0x20,%xmm3                                      # move partners up for a level
    pxor   %xmm1,%xmm3                                      # add partners
    movdqa %xmm3,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm3,%xmm1                                      # add partners
    movdqa %xmm1,%xmm3
    psllw  $0x8,%xmm3                                       # move partners up for a level
    pxor   %xmm1,%xmm3                                      # add partners
    movdqa %xmm2,%xmm1
    psllq  $0x20,%xmm1                                      # move partners up for a level
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    pslld  $0x10,%xmm2                                      # move partners up for a level
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    psllw  $0x8,%xmm1                                       # move partners up for a level
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm3,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm3,%xmm2                                      # add partners
    movdqa %xmm2,%xmm3
    psllq  $0x2,%xmm3                                       # move partners up for a level
    pand   %xmm6,%xmm3                                      # mask, or multiply values
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm7,%xmm2                                      # mask, or multiply values
    pxor   %xmm3,%xmm2                                      # add partners
    movdqa %xmm1,%xmm3
    psllq  $0x4,%xmm3                                       # move partners up for a level
    pand   %xmm8,%xmm3                                      # mask, or multiply values
    pxor   %xmm1,%xmm3                                      # add partners
    movdqa %xmm3,%xmm1
    psllq  $0x2,%xmm1                                       # move partners up for a level
    pand   %xmm6,%xmm1                                      # mask, or multiply values
    pxor   %xmm3,%xmm1                                      # add partners
    movdqa %xmm1,%xmm3
    paddq  %xmm3,%xmm3                                      # move partners up for a level
    pand   %xmm7,%xmm3                                      # mask, or multiply values
    pxor   %xmm1,%xmm3                                      # add partners
    pand   %xmm2,%xmm3                                      # mask, or multiply values
    movdqa %xmm3,%xmm1
    psllq  $0x4,%xmm1                                       # move partners up for a level
    pand   %xmm8,%xmm1                                      # mask, or multiply values
    pxor   %xmm3,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    paddq  %xmm1,%xmm1                                      # move partners up for a level
    pand   %xmm7,%xmm1                                      # mask, or multiply values
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm3
    pslld  $0x10,%xmm3                                      # move partners up for a level
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm1
    psllw  $0x8,%xmm1                                       # move partners up for a level
    pxor   %xmm3,%xmm1                                      # add partners
    movdqa %xmm9,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm9,%xmm2                                      # add partners
    movdqa %xmm2,%xmm3
    pslld  $0x10,%xmm3                                      # move partners up for a level
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm2
    psllw  $0x8,%xmm2                                       # move partners up for a level
    pxor   %xmm3,%xmm2                                      # add partners
    movdqa %xmm4,%xmm3
    psllq  $0x20,%xmm3                                      # move partners up for a level
    pxor   %xmm4,%xmm3                                      # add partners
    movdqa %xmm3,%xmm4
    pslld  $0x10,%xmm4                                      # move partners up for a level
    pxor   %xmm3,%xmm4                                      # add partners
    movdqa %xmm4,%xmm3
    psllw  $0x8,%xmm3                                       # move partners up for a level
    pxor   %xmm4,%xmm3                                      # add partners
    movdqa %xmm2,%xmm4
    psllq  $0x4,%xmm4                                       # move partners up for a level
    pand   %xmm8,%xmm4                                      # mask, or multiply values
    pxor   %xmm2,%xmm4                                      # add partners
    movdqa %xmm4,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm4,%xmm2                                      # add partners
    movdqa %xmm2,%xmm4
    paddq  %xmm4,%xmm4                                      # move partners up for a level
    pand   %xmm7,%xmm4                                      # mask, or multiply values
    pxor   %xmm2,%xmm4                                      # add partners
    movdqa %xmm3,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm3,%xmm2                                      # add partners
    movdqa %xmm2,%xmm3
    psllq  $0x2,%xmm3                                       # move partners up for a level
    pand   %xmm6,%xmm3                                      # mask, or multiply values
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm7,%xmm2                                      # mask, or multiply values
    pxor   %xmm3,%xmm2                                      # add partners
    pand   %xmm4,%xmm2                                      # mask, or multiply values
    movdqa %xmm2,%xmm3
    psllq  $0x4,%xmm3                                       # move partners up for a level
    pand   %xmm8,%xmm3                                      # mask, or multiply values
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm3,%xmm2                                      # add partners
    movdqa %xmm2,%xmm3
    paddq  %xmm3,%xmm3                                      # move partners up for a level
    pand   %xmm7,%xmm3                                      # mask, or multiply values
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm3,%xmm2                                      # add partners
    movdqa %xmm2,%xmm3
    pslld  $0x10,%xmm3                                      # move partners up for a level
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm2
    psllw  $0x8,%xmm2                                       # move partners up for a level
    pxor   %xmm3,%xmm2                                      # add partners
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm1,%xmm3
    punpcklqdq %xmm2,%xmm3                                  # regroup between vectors
    punpckhqdq %xmm2,%xmm1                                  # regroup between vectors
    movdqa -0x38(%rsp),%xmm6                                # load
    pxor   %xmm6,%xmm5                                      # add partners
    pxor   %xmm5,%xmm11                                     # add partners
    pxor   %xmm14,%xmm11                                    # add partners
    pxor   %xmm6,%xmm14                                     # add partners
    pxor   %xmm0,%xmm12                                     # add partners
    movdqa %xmm0,%xmm2
    movdqa %xmm12,%xmm4
    pxor   %xmm14,%xmm0                                     # add partners
    pxor   %xmm3,%xmm0                                      # add partners
    pxor   %xmm3,%xmm12                                     # add partners
    pxor   %xmm11,%xmm1                                     # add partners
    pxor   %xmm1,%xmm12                                     # add partners
    pxor   %xmm6,%xmm2                                      # add partners
    movdqu %xmm6,(%rdi,%rax,8)                              # store
    pxor   %xmm5,%xmm4                                      # add partners
    movdqu %xmm5,0x10(%rdi,%rax,8)                          # store
    movdqu %xmm14,0x20(%rdi,%rax,8)                         # store
    movdqu %xmm11,0x30(%rdi,%rax,8)                         # store
    movdqu %xmm2,0x40(%rdi,%rax,8)                          # store
    movdqu %xmm4,0x50(%rdi,%rax,8)                          # store
    movdqu %xmm0,0x60(%rdi,%rax,8)                          # store
    movdqu %xmm12,0x70(%rdi,%rax,8)                         # store
    add    $0x10,%rax
    cmp    %rcx,%rax
    jb     .L

# portable, plain pass: 8 rows, one vector of each
# 44 instructions: 15 movups, 12 add, 12 xorps, 2 lea, 1 movaps, 1 cmp, 1 jb
.L:
    lea    (%rsi,%rax,8),%r10
    movups (%rsi,%rax,8),%xmm0                              # load
    movups (%r8,%r10,1),%xmm2                               # load
    add    %r8,%r10
    movups (%r8,%r10,1),%xmm4                               # load
    add    %r8,%r10
    movups (%r8,%r10,1),%xmm7                               # load
    add    %r8,%r10
    movups (%r8,%r10,1),%xmm1                               # load
    add    %r8,%r10
    movups (%r8,%r10,1),%xmm3                               # load
    add    %r8,%r10
    movups (%r8,%r10,1),%xmm5                               # load
    add    %r8,%r10
    movups (%r8,%r10,1),%xmm6                               # load
    xorps  %xmm0,%xmm2                                      # add partners
    movaps %xmm2,%xmm8
    xorps  %xmm4,%xmm8                                      # add partners
    xorps  %xmm7,%xmm8                                      # add partners
    xorps  %xmm0,%xmm4                                      # add partners
    xorps  %xmm1,%xmm3                                      # add partners
    xorps  %xmm1,%xmm0                                      # add partners
    xorps  %xmm4,%xmm1                                      # add partners
    xorps  %xmm5,%xmm1                                      # add partners
    lea    (%r9,%rax,8),%r10
    movups %xmm2,(%r9,%rax,8)                               # store
    movups %xmm4,(%r8,%r10,1)                               # store
    add    %r8,%r10
    movups %xmm8,(%r8,%r10,1)                               # store
    xorps  %xmm3,%xmm8                                      # add partners
    xorps  %xmm2,%xmm3                                      # add partners
    xorps  %xmm6,%xmm8                                      # add partners
    xorps  %xmm5,%xmm8                                      # add partners
    add    %r8,%r10
    movups %xmm0,(%r8,%r10,1)                               # store
    add    %r8,%r10
    movups %xmm3,(%r8,%r10,1)                               # store
    add    %r8,%r10
    movups %xmm1,(%r8,%r10,1)                               # store
    add    %r8,%r10
    movups %xmm8,(%r8,%r10,1)                               # store
    add    $0x2,%rax
    cmp    %rcx,%rax
    jb     .L
